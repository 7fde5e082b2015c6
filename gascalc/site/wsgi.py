"""The WSGI application: `gascalc.site.wsgi:application`."""

import os

from django.core.wsgi import get_wsgi_application

from gascalc.site import data_folder

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "gascalc.site.settings")
data_folder.prepare()

application = get_wsgi_application()
