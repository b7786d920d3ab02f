from django.urls import path

from aligner_app.transfer import api

urlpatterns = [path("alignments/<int:id>/export/", api.ExportView.as_view())]
