"""Every station master starts with an assurance and a certificate of competency."""

from datetime import timedelta

from operations import clock, service
from operations.opening import Accounts, before_duty
from operations.rules.handover.fitness import RecordCompetency, SignAssurance
from stations.models import Station
from stations.roles import STATION_MASTERS

CERTIFIED_FOR = timedelta(days=3 * 365)


@before_duty
def assure_and_certify(station: Station, accounts: Accounts) -> None:
    until = (clock.now() + CERTIFIED_FOR).date()
    masters = [user for user in accounts.values() if user.station_id == station.code and user.role in STATION_MASTERS]
    for number, user in enumerate(masters, 1):
        certificate = RecordCompetency(holder=user.username, number=f"{station.code}/{number}", valid_until=until)
        service.perform(accounts["inspector"], station, certificate)
        service.perform(user, station, SignAssurance())
