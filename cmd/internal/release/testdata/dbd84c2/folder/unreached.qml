<!DOCTYPE qgis>
<qgis version="3.22" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="singleSymbol"><symbols>
    <symbol type="marker" name="0"><layer class="SimpleMarker"><Option type="Map">
      <Option type="QString" name="name" value="cross2"/>
        <Option type="QString" name="size" value="1.8"/>
      <Option type="QString" name="outline_color" value="140,29,24,255"/>
        <Option type="QString" name="outline_width" value="0.45"/>
    </Option></layer></symbol>
  </symbols></renderer-v2>
</qgis>
