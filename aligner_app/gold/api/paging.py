"""Pages of lists that are worked out in memory, in the manner of `common.rest.Pages`."""

from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.utils.urls import replace_query_param

from aligner_app.common.rest import Number, Pages


class PageChoice(serializers.Serializer):
    page = Number(min_value=1, max_value=10**6, default=1)
    page_size = Number(min_value=1, max_value=Pages.max_page_size, default=Pages.page_size)


def shown_by(query: dict[str, Any]) -> slice:
    return slice((query["page"] - 1) * query["page_size"], query["page"] * query["page_size"])


def with_next(request: Request, query: dict[str, Any], answer: dict[str, Any]) -> dict[str, Any]:
    following = replace_query_param(request.build_absolute_uri(), "page", query["page"] + 1)
    return answer | {"next": following if shown_by(query).stop < answer["count"] else None}
