import gc
import os

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "confweb.settings")
application = get_wsgi_application()

# Events' data stays cached as many small objects. By default the collector walks all of them
# every few requests, which takes longer than an edit of the grid does.
gc.freeze()
gc.set_threshold(100_000, 20, 50)
