<!DOCTYPE qgis>
<qgis version="3.22" styleCategories="Symbology|Labeling" labelsEnabled="1">
  <renderer-v2 type="categorizedSymbol" attr="exit_node">
    <categories>
      <category value="2" symbol="1" label="1: Market Street" render="true"/>
      <category value="8" symbol="2" label="2: East Street" render="true"/>
    </categories>
    <symbols>
      <symbol type="line" name="1"><layer class="SimpleLine"><Option type="Map">
        <Option type="QString" name="line_color" value="0,114,178,255"/>
        <Option type="QString" name="line_width" value="0.6"/>
        <Option type="QString" name="capstyle" value="round"/>
        <Option type="QString" name="joinstyle" value="round"/>
      </Option>
      <data_defined_properties><Option type="Map"><Option name="properties" type="Map"><Option name="outlineWidth" type="Map">
        <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>
        <Option name="expression" type="QString" value="0.12 + 1.7 * sqrt(&quot;people&quot; / 450)"/>
      </Option></Option></Option></data_defined_properties></layer></symbol>
      <symbol type="line" name="2"><layer class="SimpleLine"><Option type="Map">
        <Option type="QString" name="line_color" value="230,159,0,255"/>
        <Option type="QString" name="line_width" value="0.6"/>
        <Option type="QString" name="capstyle" value="round"/>
        <Option type="QString" name="joinstyle" value="round"/>
      </Option>
      <data_defined_properties><Option type="Map"><Option name="properties" type="Map"><Option name="outlineWidth" type="Map">
        <Option name="active" type="bool" value="true"/><Option name="type" type="int" value="3"/>
        <Option name="expression" type="QString" value="0.12 + 1.7 * sqrt(&quot;people&quot; / 450)"/>
      </Option></Option></Option></data_defined_properties></layer></symbol>
    </symbols>
  </renderer-v2>
</qgis>
