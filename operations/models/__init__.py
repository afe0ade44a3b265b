from operations.models.service import Answer, Deadline, Firing
from stations.discovery import import_all

__all__ = ["Answer", "Deadline", "Firing"]

import_all(__name__)
