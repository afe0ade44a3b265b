from django.apps import AppConfig
from django.db.models.signals import post_migrate

from registers.triggers import install_triggers


class RegistersConfig(AppConfig):
    name = "registers"

    def ready(self) -> None:
        post_migrate.connect(install_triggers, sender=self)
