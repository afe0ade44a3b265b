from django.apps import AppConfig

from stations.discovery import import_all


class OperationsConfig(AppConfig):
    name = "operations"

    def ready(self) -> None:
        import_all("operations.rules")
        import_all("operations.entries")
