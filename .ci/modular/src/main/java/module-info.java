module example {
    requires org.menucost.models;
}
