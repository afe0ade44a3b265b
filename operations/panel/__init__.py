"""The yard as the station master sees it: the diagram, the menu of each piece of gear, and the control table."""
