"""Moving pictures of simulated calls: the Simulator's animation, and those of the examples."""

from erlangcalc.gui.animation.view import AnimationView

__all__ = ["AnimationView"]
