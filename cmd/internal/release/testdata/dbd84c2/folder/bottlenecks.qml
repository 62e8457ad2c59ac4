<!DOCTYPE qgis>
<qgis version="3.22" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="singleSymbol"><symbols>
    <symbol type="line" name="0">
      <layer class="SimpleLine"><Option type="Map">
        <Option type="QString" name="line_color" value="23,32,42,255"/>
        <Option type="QString" name="line_width" value="0.7"/>
        <Option type="QString" name="capstyle" value="round"/>
      </Option></layer>
      <layer class="MarkerLine"><Option type="Map">
        <Option type="QString" name="placement" value="firstvertex"/>
        <Option type="QString" name="rotate" value="0"/>
      </Option>
        <symbol type="marker" name="@0@1"><layer class="SimpleMarker"><Option type="Map">
          <Option type="QString" name="name" value="diamond"/>
          <Option type="QString" name="size" value="2.8"/>
          <Option type="QString" name="color" value="23,32,42,255"/>
          <Option type="QString" name="outline_color" value="255,255,255,255"/>
          <Option type="QString" name="outline_width" value="0.2"/>
        </Option></layer></symbol>
      </layer>
    </symbol>
  </symbols></renderer-v2>
</qgis>
