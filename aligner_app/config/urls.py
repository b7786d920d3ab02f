from django.urls import URLPattern, URLResolver, include, path, re_path
from drf_spectacular.views import SpectacularJSONAPIView

from aligner_app.config import views
from aligner_app.config.features import FEATURES

api: list[URLPattern | URLResolver] = [
    path("schema/", SpectacularJSONAPIView.as_view()),
    *(path("", include(f"{feature}.urls")) for feature in FEATURES),
]

urlpatterns = [
    path("api/v1/", include(api)),
    re_path(r"^(?!api/|static/)", views.page),
]

handler400 = views.bad_request
handler404 = views.not_found
handler500 = views.server_error
