from django.apps import AppConfig
from django.utils.translation import gettext

from stations.words import set_translator


class StationsConfig(AppConfig):
    name = "stations"

    def ready(self) -> None:
        set_translator(gettext)
