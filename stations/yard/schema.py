"""The yard section of a station file."""

from stations.files.base import Model


class YardFile(Model):
    pass
