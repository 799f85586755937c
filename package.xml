<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>Beam Workbench</name>
  <description>Reads timber framing from solids, checks it to the NDS (ASD), colors each member OK or NG and prints the calculations. Needs Python 3.10 or later: on Windows, FreeCAD 1.0 or later.</description>
  <version>0.1.0</version>
  <date>2026-12-19</date>
  <maintainer email="maintainers@users.noreply.beamworkbench.example">Beamworkbench maintainers</maintainer>
  <license file="LICENSE">LGPL-2.1-or-later</license>
  <icon>icons/workbench.svg</icon>
  <pythonmin>3.10</pythonmin>
  <content>
    <workbench>
      <name>Beam</name>
      <classname>BeamWorkbench</classname>
      <subdirectory>./</subdirectory>
      <icon>icons/workbench.svg</icon>
      <depend optional="true" type="python">ezdxf</depend>
      <depend optional="true" type="python">trimesh</depend>
      <depend optional="true" type="python">pycollada</depend>
      <depend optional="true" type="python">ifcopenshell</depend>
      <tag>timber</tag>
      <tag>structural</tag>
      <tag>NDS</tag>
    </workbench>
  </content>
</package>
