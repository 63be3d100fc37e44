import 'footfall/aframe';
