from stations.discovery import import_all
from stations.models.network import Division, Installation, Revision, Station
from stations.models.people import Token, User

__all__ = ["Division", "Installation", "Revision", "Station", "Token", "User"]

import_all(__name__)
