"""A station starts with the detonators that its list of equipment prescribes."""

from operations import service
from operations.opening import Accounts, before_duty
from operations.rules.station_books.fog import ReceiveDetonators, prescribed_stock
from stations.models import Station


@before_duty
def opening_stock(station: Station, accounts: Accounts) -> None:
    if quantity := prescribed_stock(station.file):
        receipt = ReceiveDetonators(quantity=quantity, particulars="Opening stock")
        service.perform(accounts[f"ic.{station.code.lower()}"], station, receipt)
