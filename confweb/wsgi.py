import gc
import os
import sys

from django.core.wsgi import get_wsgi_application

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "confweb.settings")
application = get_wsgi_application()

# Events' data stays cached as many small objects. By default the collector walks all of them
# every few requests, which takes longer than an edit of the grid does.
gc.freeze()
gc.set_threshold(100_000, 20, 50)

# A thread gives up the interpreter at each query, and by default waits 5 ms to have it back while
# another draws a page. A save makes some twenty queries, and all other saves wait for it.
sys.setswitchinterval(0.0003)
