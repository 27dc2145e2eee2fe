# From the folder that the archive was unpacked into:
#   docker build -f deploy/Dockerfile -t otolith .
#   docker run -d --init -p 127.0.0.1:8080:8080 -v otolith:/var/lib/otolith -e OTOLITH_TOKEN otolith
FROM eclipse-temurin:17-jre
RUN useradd --system --create-home --home-dir /var/lib/otolith otolith
COPY . /opt/otolith
USER otolith
VOLUME /var/lib/otolith
EXPOSE 8080
ENTRYPOINT ["/opt/otolith/bin/otolith", "serve", "--host", "0.0.0.0", "--store", "/var/lib/otolith/store"]
