echo "$3" >> calls.log
echo "copied with $3" >&2
cp "$1" "$2"
