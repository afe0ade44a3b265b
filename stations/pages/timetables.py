"""The administrator's page for importing timetables."""

from typing import IO, cast

from django import forms
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils import timezone
from django.utils.translation import gettext_lazy

from stations.gate import Right, gate
from stations.models.timetable import Timetable
from stations.navigation import link
from stations.tables import MAX_FILE_BYTES
from stations.timetable import store, uploads
from stations.timetable.importing import validity_warning
from stations.words import _


class UploadForm(forms.Form):
    file = forms.FileField(
        label=gettext_lazy("GTFS zip, CSV or xlsx"), widget=forms.FileInput({"accept": ".zip,.csv,.tsv,.txt,.xlsx"})
    )

    def clean_file(self) -> IO[bytes]:
        if self.cleaned_data["file"].size > MAX_FILE_BYTES:
            raise forms.ValidationError(str(_("A timetable is at most {size} MB.", size=MAX_FILE_BYTES // 10**6)))
        if (upload := uploads.latest()) and upload.state == "running":
            raise forms.ValidationError(str(_("Wait for the import of {file} to finish.", file=upload.name)))
        return cast(IO[bytes], self.cleaned_data["file"])


@gate(Right.ADMINISTER)
def timetables(request: HttpRequest) -> HttpResponse:
    if "remove" in request.POST:
        for timetable in Timetable.objects.all():
            if str(timetable.pk) == request.POST["remove"]:
                store.remove(timetable)
        return redirect("admin-timetables")
    form = UploadForm(request.POST, request.FILES) if request.method == "POST" else UploadForm()
    if form.is_valid():
        file = form.cleaned_data["file"]
        uploads.start(file.file, file.name, file.size)
        return redirect("admin-timetables")
    # The import's state is read first: if it says "done", the list that follows has what it saved.
    upload, today = uploads.latest(), timezone.localdate()
    listed = Timetable.objects.annotate(trains=Count("runs__train", distinct=True)).order_by("-pk")
    context = {"form": form, "upload": upload, "timetables": [(t, validity_warning(t, today)) for t in listed]}
    return render(request, "administration/timetables.html", context)


urlpatterns = [path("administration/timetables/", timetables, name="admin-timetables")]
link(_("Timetable"), "admin-timetables", 230)
