gradex run on-saved/delineated.yaml -o out
for layer in subcatchments reaches nodes; do
    gradex inspect out/design.gpkg --set sheet=$layer --json >out/layer-$layer.json
done
