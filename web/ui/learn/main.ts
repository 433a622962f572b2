// The lessons' script. It defines <hazard-lesson> for any page, and <hazard-learn>, which is the whole of learn.html.
import "./explorable/element";
import "./page";
