<!DOCTYPE qgis>
<qgis version="3.22" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="categorizedSymbol" attr="exit_node">
    <categories>
      <category value="2" symbol="1" label="1: Market Street" render="true"/>
      <category value="8" symbol="2" label="2: East Street" render="true"/>
    </categories>
    <symbols>
      <symbol type="fill" name="1"><layer class="SimpleFill"><Option type="Map">
        <Option type="QString" name="color" value="0,114,178,45"/>
        <Option type="QString" name="outline_color" value="0,114,178,110"/>
        <Option type="QString" name="outline_width" value="0.15"/>
      </Option></layer></symbol>
      <symbol type="fill" name="2"><layer class="SimpleFill"><Option type="Map">
        <Option type="QString" name="color" value="230,159,0,45"/>
        <Option type="QString" name="outline_color" value="230,159,0,110"/>
        <Option type="QString" name="outline_width" value="0.15"/>
      </Option></layer></symbol>
    </symbols>
  </renderer-v2>
</qgis>
