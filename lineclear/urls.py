"""Each app's ``pages`` package holds a module for each group of pages, with its own ``urlpatterns``."""

from django.urls import URLResolver, include, path

from stations.discovery import import_all

urlpatterns: list[URLResolver] = [
    path("", include(module))
    for package in ("stations.pages", "registers.pages", "operations.pages", "operations.api")
    for module in import_all(package)
    if hasattr(module, "urlpatterns")
]

handler400 = "operations.api.problems.bad_request"
handler403 = "operations.api.problems.forbidden"
handler404 = "operations.api.problems.not_found"
handler500 = "operations.api.problems.server_error"
