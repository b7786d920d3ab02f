"""One set of settings for every way of running. docs/operating.md lists the environment variables."""

import os
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

import dj_database_url

from aligner_app.config import environment
from aligner_app.config.features import FEATURES

DATA_FOLDER = environment.data_folder()
SECRET_KEY = environment.secret_key(DATA_FOLDER)
DEBUG = False

# Without a team, whoever reaches the server is its one user, so only loopback may reach it.
TEAM = environment.flag("ANCHORLINE_TEAM")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *environment.listed("ANCHORLINE_HOSTS")]

# The address that people use, where a proxy stands in front. Links in mail rest on it too.
PUBLIC_URL = os.environ.get("ANCHORLINE_URL", "").rstrip("/")
if PUBLIC_URL:
    TEAM = True
    ALLOWED_HOSTS.append(urlsplit(PUBLIC_URL).hostname or "")
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
BEHIND_TLS = PUBLIC_URL.startswith("https:")
if BEHIND_TLS:
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_REDIRECT_EXEMPT = [r"^api/v1/health/$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

# The proxy whose X-Forwarded-For is believed, so that sign-in is throttled by each visitor's own address.
TRUSTED_PROXY = os.environ.get("ANCHORLINE_PROXY", "")
if TRUSTED_PROXY:
    TEAM = True

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "rest_framework",
    "drf_spectacular",
    *FEATURES,
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "aligner_app.config.middleware.guard",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

ROOT_URLCONF = "aligner_app.config.urls"
WSGI_APPLICATION = "aligner_app.config.wsgi.application"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [environment.asset_folder("templates")],
    }
]

# Cookies are shared by all ports of a host, so Django's own names would collide with other projects'.
CSRF_COOKIE_NAME = "anchorline_csrf"
SESSION_COOKIE_NAME = "anchorline_session"

SESSION_ENGINE = "aligner_app.config.signed_in"
AUTHENTICATION_BACKENDS = ["aligner_app.config.signed_in.Backend"]

_VALIDATORS = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_VALIDATORS}.UserAttributeSimilarityValidator"},
    {"NAME": f"{_VALIDATORS}.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": f"{_VALIDATORS}.CommonPasswordValidator"},
    {"NAME": f"{_VALIDATORS}.NumericPasswordValidator"},
]
PASSWORD_RESET_TIMEOUT = 24 * 3600

DATABASES: dict[str, Any] = {
    "default": dj_database_url.parse(url)
    if (url := os.environ.get("DATABASE_URL"))
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_FOLDER / "anchorline.sqlite3"}
}
DATABASES["default"] |= {"CONN_MAX_AGE": None, "CONN_HEALTH_CHECKS": True}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    DATABASES["default"]["OPTIONS"] = {
        # Writers queue from the start of a transaction, and a commit is on disk when it returns.
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
else:
    # Django turns prepared statements off, and common/compiled.py uses them.
    DATABASES["default"].setdefault("OPTIONS", {})["prepare_threshold"] = 5
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

REDIS_URL = os.environ.get("REDIS_URL", "")
REDIS_PREFIX = os.environ.get("ANCHORLINE_REDIS_PREFIX", "anchorline:")
SPOOL_FOLDER = DATA_FOLDER / "queue"

MEDIA_ROOT = DATA_FOLDER / "files"
MAX_JSON_BYTES = 64 * 2**20  # confirming 200,000 links at once fits
DATA_UPLOAD_MAX_NUMBER_FILES = 5000

BUNDLE_FOLDER = Path(os.environ.get("ANCHORLINE_BUNDLE") or environment.asset_folder("static") / "app")
STATIC_URL = "/static/"
STATICFILES_DIRS: list[Any] = [environment.asset_folder("static")]
if BUNDLE_FOLDER.is_dir() and not BUNDLE_FOLDER.is_relative_to(STATICFILES_DIRS[0]):
    STATICFILES_DIRS.insert(0, ("app", BUNDLE_FOLDER))
STATICFILES_FINDERS = ["django.contrib.staticfiles.finders.FileSystemFinder"]
WHITENOISE_USE_FINDERS = True
WHITENOISE_IMMUTABLE_FILE_TEST = r"^/static/app/assets/"

EMAIL_HOST = os.environ.get("EMAIL_HOST", "")
EMAIL_PORT = int(os.environ.get("EMAIL_PORT") or 587)
EMAIL_HOST_USER = os.environ.get("EMAIL_USER", "")
EMAIL_HOST_PASSWORD = os.environ.get("EMAIL_PASSWORD", "")
EMAIL_USE_TLS, EMAIL_USE_SSL = (
    (os.environ.get("EMAIL_SECURITY") or "starttls") == kind for kind in ("starttls", "ssl")
)
EMAIL_TIMEOUT = 30
DEFAULT_FROM_EMAIL = os.environ.get("EMAIL_FROM") or EMAIL_HOST_USER or "anchorline@localhost"
MAIL_CONFIGURED = bool(EMAIL_HOST)

USE_I18N = False
TIME_ZONE = "UTC"

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "aligner_app.accounts.tokens.TokenAuthentication",
        "aligner_app.common.authentication.BrowserAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["aligner_app.common.authentication.SignedIn"],
    "DEFAULT_METADATA_CLASS": None,  # the schema describes the routes, so OPTIONS has nothing to tell
    "DEFAULT_RENDERER_CLASSES": ["aligner_app.common.rest.JsonRenderer"],
    "DEFAULT_PARSER_CLASSES": ["aligner_app.common.rest.JsonParser"],
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
    "EXCEPTION_HANDLER": "aligner_app.common.errors.as_response",
    "URL_FORMAT_OVERRIDE": None,
    "TEST_REQUEST_DEFAULT_FORMAT": "json",
}

SPECTACULAR_SETTINGS = {
    "TITLE": "Anchorline",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "COMPONENT_SPLIT_REQUEST": True,
    "POSTPROCESSING_HOOKS": [],
    "SERVE_PERMISSIONS": ["aligner_app.common.authentication.SignedIn"],
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"line": {"format": "%(asctime)s %(levelname)s %(name)s: %(message)s"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "line"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "aligner_app": {"level": os.environ.get("ANCHORLINE_LOG_LEVEL", "WARNING").upper()},
        "django": {"handlers": [], "level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},
    },
}
