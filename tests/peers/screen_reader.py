"""Prints the role, name and description of each control and plot that AT-SPI finds in Parseval."""
import pyatspi

ROLES = {"push button", "toggle button", "check box", "combo box", "spin button", "slider",
         "page tab", "text", "entry", "image"}


def visit(node):
    role = node.getRoleName()
    if role in ROLES and node.getState().contains(pyatspi.STATE_FOCUSABLE):
        print(role, node.name, " ".join(node.description.split()), sep="\t")
    for child in node:
        if child:
            visit(child)


for application in pyatspi.Registry.getDesktop(0):
    visit(application)
