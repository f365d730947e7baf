import importlib


def measure(topic):
    module = importlib.import_module(f"{__name__}.topics.{topic}")
    return module.__doc__, list(module.measure())
