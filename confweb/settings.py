"""Settings. Everything that an installation may change is a CONFWEB_ variable."""

import os
import sqlite3
from contextlib import suppress
from functools import partial
from typing import Any
from urllib.parse import urlsplit

import environ
from csp.constants import NONE, SELF
from django.core.exceptions import ImproperlyConfigured

from confweb.data_folder import data_folder, secret_key
from confweb.languages import catalogues

env = environ.Env()


def _text(name: str) -> str:
    """django-environ would take a value that starts with $ for the name of another variable."""
    return os.environ.get(name, "")


def _count(name: str, usual: int) -> int:
    text = _text(name).strip() or str(usual)
    if not text.isdecimal() or not 0 < int(text) < 10**9:
        raise ImproperlyConfigured(f"{name} must be a whole number above 0.")
    return int(text)


def _seconds(name: str, usual: float, least: float) -> float:
    try:
        return max(least, float(_text(name) or usual))
    except ValueError:
        raise ImproperlyConfigured(f"{name} must be a number of seconds.") from None


def _address(name: str, *schemes: str) -> str:
    url = _text(name).rstrip("/")
    with suppress(ValueError):
        parts = urlsplit(url)
        if not url or (parts.scheme in schemes and parts.hostname and not parts.path):
            return url
    forms = " or ".join(f"{scheme}://HOST" for scheme in schemes)
    raise ImproperlyConfigured(f"{name} must be {forms}, with no path.")


DATA_DIR = data_folder()
ASSETS_DIR = catalogues.LOCALE.parent

SECRET_KEY = _text("CONFWEB_SECRET_KEY") or secret_key(DATA_DIR)
DEBUG = env.bool("CONFWEB_DEBUG", False)

# The address that people use, where it is not this machine's own.
PUBLIC_URL = _address("CONFWEB_URL", "https", "http")
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.list("CONFWEB_HOSTS", default=[])]
if PUBLIC_URL:
    ALLOWED_HOSTS.append(urlsplit(PUBLIC_URL).hostname)
    CSRF_TRUSTED_ORIGINS = [PUBLIC_URL]
# The IP address of a reverse proxy, whose forwarded headers are trusted.
PROXY = _text("CONFWEB_PROXY")
_https = PUBLIC_URL.startswith("https://")
SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = _https
SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = _https
SECURE_HSTS_SECONDS = 365 * 24 * 60 * 60 if _https else 0

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.contrib.humanize",
    "django.forms",
    "confweb.accounts",
    "confweb.events",
    "confweb.runs",
    "confweb.editing",
    "confweb.uploads",
    "confweb.planners.programme",
    "confweb.planners.rooms",
    "confweb.planners.workshops",
    "confweb.planners.roster",
    "confweb.mail",
    "confweb.preferences",
    "confweb.planners.programme.publishing",
    "confweb.api",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
]

ROOT_URLCONF = "confweb.urls"
WSGI_APPLICATION = "confweb.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": ["confweb.events.templatetags.pages"],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
                "confweb.dashboard.navigation.event_context",
            ],
        },
    },
]
FORM_RENDERER = "confweb.forms.Renderer"

if _database_url := _text("CONFWEB_DATABASE_URL"):
    DATABASES = {"default": env.db_url_config(_database_url)}
else:
    DATABASES = {
        "default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "confweb.sqlite3"}
    }
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # Readers never wait in WAL mode, and writers that lock at once queue up instead of failing.
    DATABASES["default"]["OPTIONS"] = {
        "init_command": (
            "PRAGMA journal_mode=WAL; PRAGMA synchronous=NORMAL; PRAGMA secure_delete=ON"
        ),
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
    }
DATABASES["default"] |= {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

# The cache is shared, so that the worker can score a result before anyone asks to see it.
if REDIS_URL := _text("CONFWEB_REDIS_URL"):
    CELERY_BROKER_URL = REDIS_URL
    # A page must not hang while Redis is down. Workers reconnect by a loop of their own.
    _timeouts = {"socket_connect_timeout": 2, "socket_timeout": 5}
    _broker: dict[str, Any] = {**_timeouts, "max_retries": 1, "interval_start": 0}
    _cache: dict[str, Any] = {
        "BACKEND": "django.core.cache.backends.redis.RedisCache",
        "LOCATION": REDIS_URL,
        "OPTIONS": _timeouts,
    }
else:
    # The file is opened by `creator`, as no quoting gets every path through kombu's URLs.
    CELERY_BROKER_URL = "sqla+sqlite:///queue"
    _open_queue = partial(sqlite3.connect, DATA_DIR / "queue.sqlite3", check_same_thread=False)
    _broker = {"creator": _open_queue}
    _cache = {
        "BACKEND": "django.core.cache.backends.filebased.FileBasedCache",
        "LOCATION": str(DATA_DIR / "cache"),
    }
CELERY_BROKER_TRANSPORT_OPTIONS = _broker
CACHES = {"default": {**_cache, "TIMEOUT": 7 * 24 * 60 * 60}}

# One Python process uses one core, whatever its threads.
WEB_PROCESSES = _count("CONFWEB_WEB_PROCESSES", min(os.cpu_count() or 1, 4))
# How long a search keeps its worker while another event waits.
TURN_SECONDS = _seconds("CONFWEB_TURN_SECONDS", 60, least=2)
# How long a worker may be silent before it counts as dead.
STALE_SECONDS = _seconds("CONFWEB_STALE_SECONDS", 30, least=5)

CELERY_TASK_IGNORE_RESULT = True
CELERY_WORKER_POOL = "solo"
CELERY_WORKER_PREFETCH_MULTIPLIER = 1
CELERY_WORKER_ENABLE_REMOTE_CONTROL = False
CELERY_WORKER_HIJACK_ROOT_LOGGER = False
CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
CELERY_BROKER_CONNECTION_MAX_RETRIES = None

# With no server, mail waits in the outbox.
_smtp_url = _address("CONFWEB_SMTP_URL", "smtp+tls", "smtp+ssl", "smtp")
_smtp = env.email_url_config(_smtp_url) if _smtp_url else {}
EMAIL_HOST = _smtp.get("EMAIL_HOST") or ""
EMAIL_USE_TLS, EMAIL_USE_SSL = "EMAIL_USE_TLS" in _smtp, "EMAIL_USE_SSL" in _smtp
EMAIL_PORT = _smtp.get("EMAIL_PORT") or (465 if EMAIL_USE_SSL else 587 if EMAIL_USE_TLS else 25)
EMAIL_HOST_USER = _smtp.get("EMAIL_HOST_USER") or ""
EMAIL_HOST_PASSWORD = _smtp.get("EMAIL_HOST_PASSWORD") or ""
EMAIL_TIMEOUT = 30
# For each account. The rest waits for the next day.
MAILS_PER_DAY = _count("CONFWEB_MAILS_PER_DAY", 5000)
DEFAULT_FROM_EMAIL = _text("CONFWEB_MAIL_FROM") or (
    f"Confweb <confweb@{urlsplit(PUBLIC_URL).hostname or 'localhost'}>"
)

PASSWORD_RESET_TIMEOUT = 60 * 60
AUTH_USER_MODEL = "accounts.User"
# Accounts may share an address until one proves it; see `accounts.models.User`.
SILENCED_SYSTEM_CHECKS = ["auth.E003"]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
LOGIN_URL = LOGOUT_REDIRECT_URL = "accounts:sign_in"
LOGIN_REDIRECT_URL = "events:list"

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
        "object-src": [NONE],
    }
}

LANGUAGE_CODE = "en"
LANGUAGES = list(catalogues.LANGUAGES.items())
LANGUAGE_COOKIE_AGE = 365 * 24 * 60 * 60
LANGUAGE_COOKIE_SAMESITE = "Lax"
LOCALE_PATHS = [catalogues.compiled_folder(DATA_DIR / "locale")]
TIME_ZONE = "UTC"

STATIC_URL = "/static/"
STATICFILES_DIRS = [ASSETS_DIR / "static"]
WHITENOISE_USE_FINDERS = True
# Uploads are served by views that check membership, never by URL.
MEDIA_ROOT = DATA_DIR / "uploads"
DATA_UPLOAD_MAX_NUMBER_FIELDS = 10_000
# Well above the limit of an upload, so that the upload page can say what that is.
DATA_UPLOAD_MAX_NUMBER_FILES = 1_000

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {
        "plain": {
            "class": "confweb.accounts.tokens.TokenHidingFormatter",
            "format": "%(asctime)s %(levelname)s %(name)s: %(message)s",
        }
    },
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django.request": {"level": "ERROR"}, "waitress.queue": {"level": "ERROR"}},
}
