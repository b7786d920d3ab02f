from django.urls import path

from aligner_app.lexicons.api import lexicon, maps

urlpatterns = [
    path("projects/<int:id>/lexicon/", lexicon.LexiconView.as_view()),
    path("projects/<int:id>/lexicon/entries/", lexicon.EntriesView.as_view()),
    path("projects/<int:id>/lexicon/file/", lexicon.FileView.as_view()),
    path("projects/<int:id>/lexicon/learn/", lexicon.LearningView.as_view()),
    path("projects/<int:id>/concordance/", lexicon.ConcordanceView.as_view()),
    path("alignments/<int:id>/map/", maps.MapView.as_view()),
    path("alignments/<int:id>/map/points/", maps.MapPointsView.as_view()),
]
