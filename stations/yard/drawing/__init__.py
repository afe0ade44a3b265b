"""The panel diagram of a yard, derived from its roads. Only geometry: no state, no words and no Django."""

from stations.yard.drawing.plan import draw
from stations.yard.drawing.shapes import Drawing

__all__ = ["Drawing", "draw"]
