from operations.models.service import Answer, Deadline
from stations.discovery import import_all

__all__ = ["Answer", "Deadline"]

import_all(__name__)
