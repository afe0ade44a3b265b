FROM python:3.11-slim-bookworm
COPY . /source
RUN pip install --no-cache-dir --constraint /source/constraints.txt /source && rm -r /source \
    && useradd --system lineclear && install -d -o lineclear -m 700 /data
USER lineclear
ENV LINECLEAR_DATA_DIR=/data
ENTRYPOINT ["lineclear"]
