"""The division issues each section's identification sheets."""

from operations import service
from operations.opening import Accounts, before_duty
from operations.rules.abnormal.identification import IssueIdentificationSheets
from operations.snapshots import look
from stations.models import Station


@before_duty
def issue_sheets(station: Station, accounts: Accounts) -> None:
    issue = IssueIdentificationSheets()
    if issue.short(look(station)[0]):
        service.perform(accounts["officer"], station, issue)
