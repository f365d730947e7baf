"""The Day plan tab: a forecast, and the staff for each of its intervals."""

from erlangcalc.gui.tabs.plan.tab import PlanTab

__all__ = ["PlanTab"]
