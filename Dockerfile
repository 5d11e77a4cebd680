FROM python:3.11-slim-bookworm

# For `confweb backup` and `restore`. Its version must not be below the server's.
RUN apt-get update \
    && apt-get install --yes --no-install-recommends postgresql-client-15 \
    && rm -rf /var/lib/apt/lists/*

COPY . /source
RUN pip install --no-cache-dir --constraint /source/constraints.txt "/source[server]"

RUN useradd --create-home --uid 1000 confweb \
    && install --directory --owner confweb --mode 700 /data /backups
USER confweb
WORKDIR /data
ENV CONFWEB_DATA=/data NUMBA_CACHE_DIR=/data/compiled HF_HOME=/data/models PYTHONUNBUFFERED=1
VOLUME /data

EXPOSE 8000
CMD ["confweb", "serve", "--host", "0.0.0.0"]
