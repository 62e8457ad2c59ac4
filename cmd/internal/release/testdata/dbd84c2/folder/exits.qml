<!DOCTYPE qgis>
<qgis version="3.22" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="categorizedSymbol" attr="node">
    <categories>
      <category value="2" symbol="1" label="1: Market Street" render="true"/>
      <category value="8" symbol="2" label="2: East Street" render="true"/>
    </categories>
    <symbols>
      <symbol type="marker" name="1"><layer class="SimpleMarker"><Option type="Map">
        <Option type="QString" name="name" value="circle"/>
        <Option type="QString" name="size" value="4.4"/>
        <Option type="QString" name="color" value="255,255,255,255"/>
        <Option type="QString" name="outline_color" value="0,114,178,255"/>
        <Option type="QString" name="outline_width" value="1.2"/>
      </Option></layer></symbol>
      <symbol type="marker" name="2"><layer class="SimpleMarker"><Option type="Map">
        <Option type="QString" name="name" value="circle"/>
        <Option type="QString" name="size" value="4.4"/>
        <Option type="QString" name="color" value="255,255,255,255"/>
        <Option type="QString" name="outline_color" value="230,159,0,255"/>
        <Option type="QString" name="outline_width" value="1.2"/>
      </Option></layer></symbol>
    </symbols>
  </renderer-v2>
  <labeling type="simple"><settings>
    <text-style fieldName="wordwrap(&quot;name&quot;, 28)" isExpression="1" fontSize="9" fontWeight="75" textColor="23,32,42,255" textOpacity="1">
      <text-buffer bufferDraw="1" bufferSize="0.8" bufferSizeUnits="MM" bufferColor="255,255,255,255" bufferOpacity="1"/>
    </text-style>
    <placement placement="6" dist="3" distUnits="MM" priority="8"/>
    <rendering drawLabels="1"/>
  </settings></labeling>
</qgis>
