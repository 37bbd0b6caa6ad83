<?xml version="1.0" encoding="UTF-8"?>
<!-- A released key keeps its name, type and meaning. To change one, add a new key, raise
     PV_SETTINGS_VERSION, and carry the old value over when the settings are opened. -->
<schemalist>
  <enum id="io.github.parseval.Parseval.Window">
    <value nick="parzen" value="0"/>
    <value nick="welch" value="1"/>
    <value nick="hann" value="2"/>
    <value nick="square" value="3"/>
    <value nick="hann-symmetric" value="4"/>
    <value nick="hamming" value="5"/>
    <value nick="blackman-harris" value="6"/>
    <value nick="flat-top" value="7"/>
    <value nick="parzen-cubic" value="8"/>
    <value nick="bartlett" value="9"/>
    <value nick="kaiser" value="10"/>
  </enum>
  <enum id="io.github.parseval.Parseval.Averaging">
    <value nick="none" value="0"/>
    <value nick="exponential" value="1"/>
    <value nick="last" value="2"/>
    <value nick="all" value="3"/>
  </enum>
  <enum id="io.github.parseval.Parseval.Unit">
    <value nick="level" value="0"/>
    <value nick="density" value="1"/>
    <value nick="power" value="2"/>
  </enum>
  <enum id="io.github.parseval.Parseval.Scale">
    <value nick="log" value="0"/>
    <value nick="linear" value="1"/>
  </enum>
  <enum id="io.github.parseval.Parseval.FilterMode">
    <value nick="adaptive" value="0"/>
    <value nick="stationary" value="1"/>
  </enum>
  <enum id="io.github.parseval.Parseval.FitBasis">
    <value nick="pitch" value="0"/>
    <value nick="span" value="1"/>
  </enum>
  <enum id="io.github.parseval.Parseval.Temperament">
    <value nick="equal" value="0"/>
    <value nick="just" value="1"/>
    <value nick="pythagorean" value="2"/>
    <value nick="meantone" value="3"/>
  </enum>
  <enum id="io.github.parseval.Parseval.RecordFormat">
    <value nick="wav" value="0"/>
    <value nick="flac" value="1"/>
  </enum>
  <enum id="io.github.parseval.Parseval.ColorScheme">
    <value nick="system" value="0"/>
    <value nick="light" value="1"/>
    <value nick="dark" value="4"/>
  </enum>

  <schema id="io.github.parseval.Parseval" path="/io/github/parseval/Parseval/"
          gettext-domain="parseval">
    <key name="format-version" type="u">
      <default>0</default>
      <summary>The version of the stored settings, or 0 before the first run</summary>
    </key>

    <key name="device" type="s">
      <default>'default'</default>
      <summary>The input device to start with</summary>
    </key>
    <key name="sample-rate" type="u">
      <range min="0" max="768000"/>
      <default>0</default>
      <summary>The sample rate of live input in hertz, or 0 for the device’s own</summary>
    </key>
    <key name="channel" type="u">
      <range min="1" max="64"/>
      <default>1</default>
      <summary>The channel to analyse, counted from 1</summary>
    </key>
    <key name="overlay-channel" type="u">
      <range min="0" max="64"/>
      <default>0</default>
      <summary>A second channel to overlay, or 0 for none</summary>
    </key>
    <key name="further-overlay-channels" type="au">
      <default>[]</default>
      <summary>The channels to overlay after that one</summary>
    </key>

    <key name="size" type="u">
      <range min="16" max="1048576"/>
      <default>8192</default>
      <summary>The samples in a segment</summary>
    </key>
    <key name="window" enum="io.github.parseval.Parseval.Window">
      <default>'hann'</default>
      <summary>The data window</summary>
    </key>
    <key name="kaiser-beta" type="d">
      <range min="0" max="100"/>
      <default>12</default>
      <summary>The Kaiser window’s β</summary>
    </key>
    <key name="automatic-overlap" type="b">
      <default>true</default>
      <summary>Whether Parseval chooses the overlap</summary>
    </key>
    <key name="overlap" type="d">
      <range min="0" max="95"/>
      <default>50</default>
      <summary>The overlap of segments in percent, when it is not automatic</summary>
    </key>
    <key name="averaging" enum="io.github.parseval.Parseval.Averaging">
      <default>'exponential'</default>
      <summary>How the segments of live input are averaged</summary>
    </key>
    <key name="time-constant" type="d">
      <range min="0.001" max="3600"/>
      <default>0.125</default>
      <summary>The time constant of exponential averaging, in seconds</summary>
    </key>
    <key name="average-segments" type="u">
      <range min="1" max="1000"/>
      <default>32</default>
      <summary>How many of the last segments are averaged</summary>
    </key>

    <key name="unit" enum="io.github.parseval.Parseval.Unit">
      <default>'level'</default>
      <summary>The unit of the level axis</summary>
    </key>
    <key name="frequency-scale" enum="io.github.parseval.Parseval.Scale">
      <default>'log'</default>
      <summary>The scale of the frequency axis</summary>
    </key>
    <key name="smoothing" type="s">
      <default>'none'</default>
      <summary>The smoothing across frequency: none, bins:K or octave:B</summary>
    </key>
    <key name="peak-hold" type="b">
      <default>false</default>
      <summary>Whether the peak hold is shown</summary>
    </key>
    <key name="confidence-band" type="b">
      <default>false</default>
      <summary>Whether the confidence band is shown</summary>
    </key>
    <key name="peak-labels" type="u">
      <range min="0" max="20"/>
      <default>4</default>
      <summary>How many peaks are labelled</summary>
    </key>

    <key name="maximum-entropy" type="b">
      <default>false</default>
      <summary>Whether the maximum-entropy spectrum is shown</summary>
    </key>
    <key name="maximum-entropy-order" type="u">
      <range min="0" max="1000"/>
      <default>0</default>
      <summary>Its order, or 0 for automatic</summary>
    </key>

    <key name="show-waveform" type="b">
      <default>true</default>
      <summary>Whether the waveform is shown</summary>
    </key>
    <key name="filter" type="b">
      <default>false</default>
      <summary>Whether the Wiener filter runs</summary>
    </key>
    <key name="filter-mode" enum="io.github.parseval.Parseval.FilterMode">
      <default>'adaptive'</default>
      <summary>How the filter estimates the signal</summary>
    </key>
    <key name="filter-limit" type="d">
      <range min="0" max="120"/>
      <default>40</default>
      <summary>The most that the filter reduces any frequency, in decibels</summary>
    </key>
    <key name="show-noise" type="b">
      <default>true</default>
      <summary>Whether the noise model is drawn on the spectrum</summary>
    </key>
    <key name="show-filtered" type="b">
      <default>true</default>
      <summary>Whether the filtered spectrum is drawn</summary>
    </key>
    <key name="show-gain" type="b">
      <default>false</default>
      <summary>Whether the filter’s gain is drawn</summary>
    </key>
    <key name="fit" type="b">
      <default>false</default>
      <summary>Whether a trigonometric polynomial is fitted</summary>
    </key>
    <key name="fit-basis" enum="io.github.parseval.Parseval.FitBasis">
      <default>'pitch'</default>
      <summary>Whose harmonics are fitted</summary>
    </key>
    <key name="fit-degree" type="u">
      <range min="0" max="524288"/>
      <default>8</default>
      <summary>The degree of the fit, when it is not automatic</summary>
    </key>
    <key name="automatic-degree" type="b">
      <default>false</default>
      <summary>Whether Parseval chooses the degree</summary>
    </key>

    <key name="show-spectrogram" type="b">
      <default>true</default>
      <summary>Whether the spectrogram is shown</summary>
    </key>
    <key name="spectrogram-sharp" type="b">
      <default>false</default>
      <summary>Whether the spectrogram is reassigned</summary>
    </key>
    <key name="spectrogram-top" type="d">
      <range min="-150" max="60"/>
      <default>-10</default>
      <summary>The level of the spectrogram’s brightest colour, in dBFS</summary>
    </key>
    <key name="spectrogram-depth" type="d">
      <range min="10" max="200"/>
      <default>80</default>
      <summary>The range of the spectrogram’s colours, in decibels</summary>
    </key>
    <key name="keyboard" type="b">
      <default>false</default>
      <summary>Whether a keyboard is drawn along frequency axes</summary>
    </key>
    <key name="harmonics" type="b">
      <default>false</default>
      <summary>Whether the cursor’s harmonics are marked</summary>
    </key>
    <key name="tilt" type="d">
      <range min="0" max="6"/>
      <default>0</default>
      <summary>The tilt of the display, in decibels an octave</summary>
    </key>
    <key name="reference" type="d">
      <range min="300" max="600"/>
      <default>440</default>
      <summary>The frequency of A4 in hertz</summary>
    </key>
    <key name="transposition" type="i">
      <range min="-24" max="24"/>
      <default>0</default>
      <summary>The semitones from the sounding note up to the written one</summary>
    </key>
    <key name="temperament" enum="io.github.parseval.Parseval.Temperament">
      <default>'equal'</default>
      <summary>The tuner’s temperament</summary>
    </key>
    <key name="tonic" type="u">
      <range min="0" max="11"/>
      <default>0</default>
      <summary>The temperament’s tonic as written, in semitones above C</summary>
    </key>
    <key name="record-format" enum="io.github.parseval.Parseval.RecordFormat">
      <default>'wav'</default>
      <summary>The format of a recording that is started without a name</summary>
    </key>
    <key name="measure-tool" type="s">
      <default>'level'</default>
      <summary>The measurement in the Measure view</summary>
    </key>
    <key name="level-weighting" type="s">
      <choices>
        <choice value="A"/>
        <choice value="C"/>
        <choice value="Z"/>
      </choices>
      <default>'A'</default>
      <summary>The frequency weighting of the level meter</summary>
    </key>
    <key name="log-interval" type="d">
      <range min="0.01" max="86400"/>
      <default>1</default>
      <summary>The seconds that each row of a level log covers</summary>
    </key>
    <key name="bands-weighting" type="s">
      <choices>
        <choice value="A"/>
        <choice value="C"/>
        <choice value="Z"/>
      </choices>
      <default>'Z'</default>
      <summary>The frequency weighting of the bands</summary>
    </key>
    <key name="bands-fraction" type="u">
      <range min="1" max="24"/>
      <default>3</default>
      <summary>How many bands an octave has</summary>
    </key>
    <key name="distortion-bandwidth" type="d">
      <range min="100" max="384000"/>
      <default>20000</default>
      <summary>The highest frequency that counts as distortion or noise</summary>
    </key>
    <key name="transfer-channel" type="u">
      <range min="1" max="64"/>
      <default>2</default>
      <summary>The measured channel of the transfer function</summary>
    </key>
    <key name="reference-channel" type="u">
      <range min="1" max="64"/>
      <default>1</default>
      <summary>The reference channel of the transfer function</summary>
    </key>
    <key name="transfer-size" type="u">
      <range min="256" max="262144"/>
      <default>8192</default>
      <summary>The segment size of the transfer function</summary>
    </key>
    <key name="transfer-time-constant" type="d">
      <range min="0" max="3600"/>
      <default>2</default>
      <summary>The seconds that the transfer function is averaged over, or 0 for all</summary>
    </key>
    <key name="response-smoothing" type="u">
      <range min="1" max="96"/>
      <default>24</default>
      <summary>Responses are smoothed over an octave divided by this</summary>
    </key>
    <key name="room-part" type="s">
      <choices>
        <choice value="decay"/>
        <choice value="response"/>
        <choice value="impulse"/>
      </choices>
      <default>'decay'</default>
      <summary>What is shown of a room</summary>
    </key>
    <key name="room-fraction" type="u">
      <range min="1" max="24"/>
      <default>1</default>
      <summary>How many bands an octave has, for a room</summary>
    </key>
    <key name="sweep-time" type="d">
      <range min="1" max="40"/>
      <default>6</default>
      <summary>The length of the sweep in seconds</summary>
    </key>
    <key name="sweep-tail" type="d">
      <range min="0.5" max="15"/>
      <default>3</default>
      <summary>The seconds to listen after the sweep</summary>
    </key>
    <key name="sweep-low" type="d">
      <range min="5" max="10000"/>
      <default>20</default>
      <summary>The lowest frequency of the sweep</summary>
    </key>
    <key name="sweep-high" type="d">
      <range min="50" max="96000"/>
      <default>20000</default>
      <summary>The highest frequency of the sweep</summary>
    </key>
    <key name="generator-signal" type="s">
      <choices>
        <choice value="sine"/>
        <choice value="two-tones"/>
        <choice value="square"/>
        <choice value="sawtooth"/>
        <choice value="white-noise"/>
        <choice value="pink-noise"/>
        <choice value="sweep"/>
      </choices>
      <default>'sine'</default>
      <summary>The signal of the generator</summary>
    </key>
    <key name="generator-frequency" type="d">
      <range min="1" max="96000"/>
      <default>1000</default>
      <summary>The frequency of the generator</summary>
    </key>
    <key name="generator-second-frequency" type="d">
      <range min="1" max="96000"/>
      <default>1100</default>
      <summary>The second of the generator’s two tones</summary>
    </key>
    <key name="generator-level" type="d">
      <range min="-120" max="0"/>
      <default>-30</default>
      <summary>The level of the generator and the sweep in dBFS. Each launch lowers it to −30</summary>
    </key>
    <key name="generator-outputs" type="s">
      <choices>
        <choice value="both"/>
        <choice value="left"/>
        <choice value="right"/>
      </choices>
      <default>'both'</default>
      <summary>Where the generator plays</summary>
    </key>
    <key name="parameters" type="a{ss}">
      <default>{}</default>
      <summary>The values that have no key of their own, each under MEASUREMENT.PARAMETER</summary>
    </key>
    <key name="lesson" type="s">
      <default>''</default>
      <summary>The lesson to start with</summary>
    </key>
    <key name="view" type="s">
      <default>'analyze'</default>
      <summary>The view to start with</summary>
    </key>
    <key name="color-scheme" enum="io.github.parseval.Parseval.ColorScheme">
      <default>'system'</default>
      <summary>The light or dark style</summary>
    </key>
    <key name="show-sidebar" type="b">
      <default>true</default>
      <summary>Whether the settings are shown beside the plot</summary>
    </key>
    <key name="spectrum-share" type="d">
      <range min="0" max="1"/>
      <default>0</default>
      <summary>The spectrum’s share of the plots’ height, or 0 for automatic</summary>
    </key>
    <key name="spectrogram-share" type="d">
      <range min="0" max="1"/>
      <default>0</default>
      <summary>The spectrogram’s share of the rest, or 0 for automatic</summary>
    </key>
    <key name="frequency-range" type="(dd)">
      <default>(0, 0)</default>
      <summary>The frequencies in view in hertz, or zeros for all</summary>
    </key>
    <key name="level-range" type="(dd)">
      <default>(0, 0)</default>
      <summary>The levels in view in decibels, or zeros to follow the signal</summary>
    </key>
    <key name="window-size" type="(ii)">
      <default>(1240, 800)</default>
      <summary>The main window’s width and height</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether the main window is maximised</summary>
    </key>
  </schema>
</schemalist>
