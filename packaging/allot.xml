<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-allot">
    <comment>Allot project</comment>
    <sub-class-of type="application/zip"/>
    <icon name="allot"/>
    <glob pattern="*.allot"/>
  </mime-type>
</mime-info>
