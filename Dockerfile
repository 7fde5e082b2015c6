FROM python:3.11-slim-bookworm

RUN apt-get update \
    && apt-get install -y --no-install-recommends \
        libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 fontconfig fonts-liberation \
    && rm -rf /var/lib/apt/lists/*

COPY requirements.txt requirements-server.txt /source/
RUN pip install --no-cache-dir --requirement /source/requirements-server.txt
COPY . /source
RUN pip install --no-cache-dir --no-deps --no-build-isolation /source

# A new volume takes its owner from this folder.
RUN useradd --uid 1000 --create-home gascalc && install -d -o gascalc -m 700 /data
USER gascalc
WORKDIR /home/gascalc
ENV GASCALC_DATA=/data PYTHONUNBUFFERED=1 PORT=8000

EXPOSE 8000
CMD ["gunicorn", "--config", "python:gascalc.site.gunicorn"]
