"""Messages across the top of the window. Each stays until its cause is gone or it is dismissed."""

from enum import Enum, auto

from erlangcalc.gui.widgets.notices import Strip

_MOST_SHOWN = 3


class Topic(Enum):
    """What a message is about. It replaces the last on its topic, and goes when that succeeds."""

    SAVING = auto()
    OPENING = auto()
    DRAFT = auto()
    RESTORING = auto()
    MORE_DRAFTS = auto()
    SETTINGS = auto()
    IMPORTING = auto()
    EXPORTING = auto()
    SCENARIOS = auto()
    EXAMPLES = auto()
    WORKSHEETS = auto()
    # Something that happened once, which nothing done later puts right.
    EVENT = auto()


class Banner(Strip):
    """The strip of messages. It shows several, so that a small one does not hide a failed save."""

    def __init__(self) -> None:
        super().__init__()
        self._texts: dict[Topic, str] = {}
        self.button.clicked.connect(lambda: self.remove_messages(*self._shown))
        self.hide()

    @property
    def _shown(self) -> list[Topic]:
        return list(reversed(self._texts))[:_MOST_SHOWN]

    def show_message(self, text: str, topic: Topic = Topic.EVENT) -> None:
        self._texts.pop(topic, None)
        self._texts[topic] = text
        self._display()

    def remove_messages(self, *topics: Topic) -> None:
        self._texts = {topic: text for topic, text in self._texts.items() if topic not in topics}
        self._display()

    def _display(self) -> None:
        self.display("\n".join(self._texts[t] for t in self._shown), "Dismiss", warning=True)
        self.setVisible(bool(self._texts))
