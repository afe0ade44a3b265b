"""What officers and inspectors write in a station's registers, and the station's answers."""
