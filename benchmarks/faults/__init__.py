"""Traffic on loopback while each part of an installation is killed in turn. docs/deployment.md gives the method."""
