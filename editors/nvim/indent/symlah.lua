require('symls.labels').set_up()
