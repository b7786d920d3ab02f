"""Finding users by name. Case does not count, and SQLite folds it for ASCII alone, so Python does."""

import unicodedata

from django.contrib.auth.models import User


def folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold().strip()


def user_named(name: str) -> User | None:
    wanted, names = folded(name), User.objects.order_by("pk").values_list("username", flat=True)
    alike = [known for known in names if folded(known) == wanted]
    return User.objects.filter(username=name if name in alike or not alike else alike[0]).first()
