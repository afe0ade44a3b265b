from registers.models.journal import Entry, Head, Row
from stations.discovery import import_all

__all__ = ["Entry", "Head", "Row"]

import_all(__name__)
import_all("registers.books")
