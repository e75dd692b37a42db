"""Crew rosters as depots keep them: the cells, the headings, the rows, and which row a recording belongs to."""
