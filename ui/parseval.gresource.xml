<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/parseval/Parseval">
    <file>analyze-view.ui</file>
    <file>calibration-row.ui</file>
    <file>filter-bar.ui</file>
    <file>filter-row.ui</file>
    <file>fit-row.ui</file>
    <file>generator-row.ui</file>
    <file>input-button.ui</file>
    <file>learn-view.ui</file>
    <file>lesson-panel.ui</file>
    <file>main-window.ui</file>
    <file>measure-panel.ui</file>
    <file>measure-view.ui</file>
    <file>noise-row.ui</file>
    <file>notice-bar.ui</file>
    <file>sidebar.ui</file>
    <file>spectrum-panel.ui</file>
    <file>style.css</file>
    <file>trace-row.ui</file>
    <file>traces-panel.ui</file>
    <file>transport-bar.ui</file>
    <file>tune-view.ui</file>
    <file>waveform-panel.ui</file>
    <file alias="gtk/help-overlay.ui">shortcuts.ui</file>
    <file alias="icons/scalable/apps/io.github.parseval.Parseval.svg">io.github.parseval.Parseval.svg</file>
    <file alias="icons/scalable/apps/io.github.parseval.Parseval-symbolic.svg">io.github.parseval.Parseval-symbolic.svg</file>
  </gresource>
</gresources>
