from django.urls import path

from aligner_app.operations.api import HealthView

urlpatterns = [path("health/", HealthView.as_view())]
