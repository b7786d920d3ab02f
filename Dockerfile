FROM python:3.12-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/anchorline \
    && /opt/anchorline/bin/pip install --no-cache-dir --constraint requirements.txt ".[postgres,speech,e5]"

FROM python:3.12-slim
RUN useradd --create-home --uid 10001 anchorline \
    && install --directory --owner anchorline --mode 700 /data
COPY --from=build /opt/anchorline /opt/anchorline
ENV PATH=/opt/anchorline/bin:$PATH \
    ANCHORLINE_DATA=/data \
    ANCHORLINE_LOG_LEVEL=info \
    NUMBA_CACHE_DIR=/data/cache/kernels \
    XDG_CACHE_HOME=/data/cache \
    PYTHONUNBUFFERED=1
USER anchorline
WORKDIR /home/anchorline
VOLUME /data
EXPOSE 8750
ENTRYPOINT ["anchorline"]
CMD ["serve", "--host", "0.0.0.0", "--port", "8750", "--no-browser"]
