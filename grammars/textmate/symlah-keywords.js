// Generated from Symlah's vocabulary by make update. DO NOT EDIT.

module.exports = {
  control: "callif return exit linkif foreach for",
  withPattern: "match substitute split",
  other: "assign discard count output deref persist unique add subtract multiply divide mod modulus squareroot not and or equal greater less greaterorequal lessorequal last now whence associate dissociate relations",
};
