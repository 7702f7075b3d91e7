#!/bin/sh
# completions.sh bash|zsh|fish PROGRAM: prints a shell's completions for one of the tools.
# They come from the tool itself, so they cannot go stale: the options from its --help, and the
# words that one takes from there too, or else from the message that refuses a wrong word.
set -eu
shell=$1 program=$2 tool=${2##*/}

# A line for each option: name|letter|placeholder, with spaces for its bars|what it does.
options() {
    "$program" --help | awk '/^Examples/ { exit }
        /^  -/ { count = split(substr($0, 3), parts, /   */)
            for (i = 1; i <= count; i++) {
                if (parts[i] !~ /^-/)
                    continue
                letter = parts[i] ~ /^-.,/ ? substr(parts[i], 2, 1) : ""
                split(substr(parts[i], index(parts[i], "--") + 2), words, " ")
                gsub(/\|/, " ", words[2])
                about = i < count && parts[i + 1] !~ /^-/ ? parts[i + 1] : ""
                gsub(/[]["$\\]/, "", about)
                print words[1] "|" letter "|" words[2] "|" about
            } }'
}

# choices NAME PLACEHOLDER
choices() {
    case $2 in
    *' '*) echo "$2" ;;
    FORMAT | KIND | NAME | RULE | LIST | TEST)
        "$program" --curve bspline "--$1=?" </dev/null 2>&1 | sed -E '
            s/.* (takes|is) (one of |a list of )?//; s/[,;] (not|or a size|once each).*//; /such as/d
            s/=[^ ]*/=/g; s/,//g; s/ (or|and|with|any|of)( any of)? / /g; s/ any of / /' ;;
    esac
}

bash_script() {
    cat <<BASH
_$tool() {
    local word=\$2 option=\$3
    [ "\$option" != = ] || option=\${COMP_WORDS[COMP_CWORD - 2]}
    COMPREPLY=()
    case \$option in
BASH
    options | while IFS='|' read -r name letter value _; do
        words=$(choices "$name" "$value")
        [ -z "$words" ] ||
            echo "    ${letter:+-$letter | }--$name) COMPREPLY=(\$(compgen -W '$words' -- \"\${word#=}\")) ;;"
    done
    cat <<BASH
    *) [[ \$word != -* ]] || COMPREPLY=(\$(compgen -W '$(options | sed 's/|.*//; s/^/--/' | paste -s -d ' ' -)' -- "\$word")) ;;
    esac
    [[ \${COMPREPLY[0]-} != *= ]] || compopt -o nospace 2>/dev/null
}
complete -o default -F _$tool $tool
BASH
}

zsh_script() {
    printf '#compdef %s\n_arguments -s \\\n' "$tool"
    options | while IFS='|' read -r name letter value about; do
        words=$(choices "$name" "$value")
        action=${words:+($words)}
        [ "$value" != FILE ] || action=_files
        for spelling in "--$name${value:+=}" ${letter:+"-$letter${value:++}"}; do
            printf '    "*%s[%s]%s" \\\n' "$spelling" "$about" "${value:+:$value:$action}"
        done
    done
    echo "    '*:file:_files'"
}

fish_script() {
    options | while IFS='|' read -r name letter value about; do
        words=$(choices "$name" "$value")
        takes=${value:+ -x}
        [ "$value" != FILE ] || takes=' -r'
        echo "complete -c $tool -l $name${letter:+ -s $letter}$takes${words:+ -a \"$words\"}${about:+ -d \"$about\"}"
    done
}

"$program" --version >/dev/null
"${shell}_script"
