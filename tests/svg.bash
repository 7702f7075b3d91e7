# Loaded by the tests of SVG documents.

# The size of a rectangle whose size does not matter.
export R='width="1" height="1"'

# boxes BODY BOXES [ATTRIBUTES]
boxes() {
    given "$(svg "$1" "${@:3}")" bzbbox --each | near "$2"
}

# styled BODY TEXT: converted to SVG, the document holds the text.
styled() {
    given "$(svg "$1")" bzconvert -q | grep -F -- "$2"
}

ink() {
    given "$(svg "$1")" bzbbox --ink | near "$2" 0.01
}
